"""Search each building for the places where its exposure is worst."""
