"""`python -m ifccheck`"""

from ifccheck.cli.main import main

if __name__ == "__main__":
    main()
