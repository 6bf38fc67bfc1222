"""What the rock is made of: M–N, matrix estimation, minerals and the volume solver."""
