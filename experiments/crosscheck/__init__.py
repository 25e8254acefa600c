"""Campaigns that run several deciders on the same matrices and compare them."""
