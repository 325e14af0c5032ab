"""Find WebKitGTK's WebDriver. Run as a module, install it if it is missing."""

import shutil
import sys

from tests.programs import apt_install, is_debian_root

PACKAGES = ("webkit2gtk-driver", "xvfb", "fonts-dejavu-core")

if __name__ == "__main__" and not (shutil.which("WebKitWebDriver") and shutil.which("Xvfb")):
    if not is_debian_root():
        sys.exit(f"These tests need Linux, and the packages that Debian calls {', '.join(PACKAGES)}.")
    apt_install(*PACKAGES)
