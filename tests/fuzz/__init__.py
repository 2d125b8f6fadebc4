"""The fuzzer and its first inputs."""
