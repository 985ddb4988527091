"""What a train's traction may haul. It gives warnings only, and never changes a speed."""
