"""Design checks: the situations that a code asks for, each check of them, and the verdict."""
