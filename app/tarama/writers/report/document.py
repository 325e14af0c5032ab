"""Put the report together."""

from tarama.writers.phrases import Phrases
from tarama.writers.ranking_words import basis
from tarama.writers.report.causes import alternatives, causes
from tarama.writers.report.findings import Findings
from tarama.writers.report.grounds import method, quality
from tarama.writers.report.maps import maps
from tarama.writers.report.next_surveys import next_surveys
from tarama.writers.report.ranks import ranks
from tarama.writers.report.summary import summary
from tarama.writers.typesetting import frame, typeset


def report_pdf(findings: Findings, language: str) -> bytes:
    words, ranking = Phrases("report", language), findings.ranking
    drawn, pictures = maps(findings, words)
    content = {
        **frame(words, ranking.project, ranking.is_made_up),
        "terms": Phrases("map", language).labels(),
        "basis": " · ".join(basis(ranking, language)),
        "maps": drawn,
        **{
            part.__name__: part(findings, words)
            for part in (summary, ranks, causes, alternatives, next_surveys, quality, method)
        },
    }
    return typeset("report", content, pictures)
