"""Which households can be housed at all, and whose turn it is. Approvals play no part."""
