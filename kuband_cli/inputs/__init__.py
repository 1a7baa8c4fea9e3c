"""What the user gives (files, options, names), turned into checked arrays."""
