from paper.findings import findings


@findings()
def measure() -> dict[str, str]:
    return {"none": ""}
