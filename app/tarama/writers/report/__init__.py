"""The regional priority report. Each module gives one part of templates/pdf/report.typ its content."""
