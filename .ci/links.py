"""Fails if a link in the Markdown files under a folder leads to no file or heading: links.py FOLDER."""

import re
import sys
from pathlib import Path


def prose(page: Path) -> str:
    return re.sub(r"```.*?```", "", page.read_text(), flags=re.DOTALL)


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", prose(page), flags=re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def is_dead(page: Path, link: str) -> bool:
    file, _, anchor = link.partition("#")
    target = page.parent / file if file else page
    return not target.exists() or (anchor != "" and anchor not in anchors(target))


folder = Path(sys.argv[1])
pages = [folder / "README.md", folder / "NOTICES.md", *folder.glob("docs/**/*.md")]
links = [(page, link) for page in pages for link in re.findall(r"\]\((?!https?:)([^)]+)\)", prose(page))]
if dead := [f"{page}: dead link {link}" for page, link in links if is_dead(page, link)]:
    sys.exit("\n".join(dead))
print(f"{len(links)} links in {len(pages)} pages lead somewhere")
