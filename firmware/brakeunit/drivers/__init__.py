"""What the firmware asks of a board, and the devices that it drives through one."""
