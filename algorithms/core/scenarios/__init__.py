"""A planner's changes to a network, as groups of edits that can be ticked on and off."""
