"""Things to start from: a project for each country and job, and a plugin."""
