"""A beam on springs, as arrays. Nothing here knows of soil or phases."""
