"""Put the files of a run into its folder, and open a stored run again."""
