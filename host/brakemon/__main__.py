from brakemon.cli import main

main()
