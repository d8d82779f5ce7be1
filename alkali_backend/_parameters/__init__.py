"""What is a fluid? Its parameter file, as checked and typed records."""
