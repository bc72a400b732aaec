"""The whole wall as the user describes it: phases, criteria and limits on size."""
