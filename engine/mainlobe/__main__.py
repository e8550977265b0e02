from mainlobe.cli import main

main()
