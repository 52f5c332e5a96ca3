"""What the front ends need of the machine: paths, safe writes, streams, the printer."""
