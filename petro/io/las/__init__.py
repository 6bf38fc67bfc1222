"""The Log ASCII Standard of the Canadian Well Logging Society, as files really follow it."""
