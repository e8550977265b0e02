"""Write Excel workbooks: the results, the blank template and marked-up inputs."""
