"""How far apart two rows are."""
