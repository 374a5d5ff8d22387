"""What the formats share: the draft of a stock, what is decided of it, and its proof."""
