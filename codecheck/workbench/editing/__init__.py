"""Changes a project file in place, and only where it was edited."""
