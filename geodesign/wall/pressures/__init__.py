"""From the ground on one side to its stresses and its three earth pressures."""
