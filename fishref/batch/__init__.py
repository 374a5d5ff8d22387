"""Many stocks: workers, configurations and the check against saved tables. Private."""
