"""python -m extra_pages OUTPUT PAGES BOOK...: writes scans with their PAGE files into folders in OUTPUT. It resumes.

The shelves are wholly made up. `registers` and `reprints` are drawn for the labels in PAGES/table-labels and
PAGES/newspaper-labels. `leaves` and `grafts` alter real BOOKs, and `reports` are the printed tables in PAGES.
"""

import sys
from pathlib import Path

from .writing import write_all

if __name__ == "__main__":
    write_all(*map(Path, sys.argv[1:]))
