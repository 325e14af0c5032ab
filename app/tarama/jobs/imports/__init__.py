"""Import a file of surveys: `uploads`, `preview`, `plan`, `storing` and `ending`, in that order."""
