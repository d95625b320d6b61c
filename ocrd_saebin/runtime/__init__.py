"""The machine: devices, threads, memory, files and installed models."""
