"""Forms, made from the declarations of inputs."""
