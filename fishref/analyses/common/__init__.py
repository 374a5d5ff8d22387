"""What several analyses use. Taking data through here records what was assumed."""
