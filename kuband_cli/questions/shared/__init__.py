"""What several commands use. No command imports another, `sweep` and `compare` aside."""
