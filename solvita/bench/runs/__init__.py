"""Long headless runs, and the benchmark that is one of them."""
