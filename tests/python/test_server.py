"""The guards of lotpack-web. Every request goes to the server that the test started."""

import json
import signal
import subprocess
import time
from pathlib import Path

import httpx
import jsonschema
import pytest
from support import BIN, CHECKOUT, EXAMPLE, as_csv, endless_orders, web_server

ENDLESS = {"capacity": ["250"], "orders-per-batch": ["3"], "within": ["width=60", "gauge=8"], "time-limit": ["none"]}


def client_of(address):
    return httpx.Client(base_url=address, timeout=60, trust_env=False)


@pytest.fixture(scope="module")
def client():
    with web_server("--max-upload", "1", "--max-solves", "1") as (address, _), client_of(address) as client:
        yield client


def upload(client, content, name="orders.csv"):
    return "/api/books/" + client.post("/api/books", params={"name": name}, content=content).json()["book"]


def test_it_listens_on_loopback_only(client):
    tables = [Path("/proc/net", name) for name in ("tcp", "tcp6")]
    rows = [line.split() for table in tables if table.exists() for line in table.read_text().splitlines()]
    port = f":{client.base_url.port:04X}"
    assert [row[1] for row in rows if row[1].endswith(port) and row[3] == "0A"] == [f"0100007F{port}"]


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "other.example"},
        {"Host": "localhost.other.example"},
        {"Origin": "http://other.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
    ],
)
def test_a_foreign_host_or_origin_is_refused(client, headers):
    assert client.post("/api/example", headers=headers).status_code == 403
    assert client.post("/api/example", headers={"Origin": str(client.base_url).rstrip("/")}).status_code == 200


@pytest.mark.parametrize("flag", ["pairs", "conflicts", "allow", "lock", "start-from", "config", "output"])
def test_no_setting_names_a_file(client, flag, tmp_path):
    book = upload(client, EXAMPLE.read_bytes())
    answer = client.post(f"{book}/solve", json={"capacity": ["250"], flag: [str(tmp_path / "file.csv")]})
    assert (answer.status_code, list(tmp_path.iterdir())) == (400, [])


def test_no_name_is_opened(client):
    book = upload(client, "order,quantity\nsent,1\n", name=str(EXAMPLE))
    assert client.post(f"{book}/preview", json={}).json()["rows"] == [["sent", "1"]]
    assert client.get("/assets/..%2F_app.py").status_code == 404


@pytest.mark.parametrize("body", ["", "[]", '{"capacity": 5}', '{"capacity": [5]}', '{"id": ["\\ud800"]}', "[" * 9999])
def test_malformed_settings_are_refused(client, body):
    assert client.post(f"{upload(client, 'x')}/solve", content=body).status_code == 400


@pytest.mark.parametrize("chunked", [False, True])
def test_a_large_upload_is_refused(client, chunked):
    chunks = [b"x" * 100_000] * 11
    answer = client.post("/api/books", content=iter(chunks) if chunked else b"".join(chunks))
    assert ("Content-Length" not in answer.request.headers) == chunked
    assert answer.status_code == 413
    assert "larger than 1 MB" in answer.json()["detail"]


def test_old_uploads_are_forgotten(client):
    books = [upload(client, "order,quantity\na,1\n") for _ in range(9)]
    assert [client.post(f"{book}/preview", json={}).status_code for book in books] == [404] + [200] * 8


@pytest.mark.parametrize("task", ["solve", "what-if"])
def test_solves_are_limited_and_one_that_nobody_waits_for_stops(client, task):
    endless, quick = upload(client, as_csv(endless_orders())), upload(client, "order,quantity\na,1\n")

    def solve_another():
        return client.post(f"{quick}/solve", json={"capacity": ["1"]})

    with client.stream("POST", f"{endless}/{task}", json=ENDLESS) as answer:
        lines = answer.iter_lines()
        assert any("progress" in line for line in lines)
        refused = solve_another()
        assert (refused.status_code, "at most 1 at once" in refused.json()["detail"]) == (429, True)
    for _ in range(300):
        if (another := solve_another()).status_code != 429:
            break
        time.sleep(0.1)
    assert json.loads(another.text.splitlines()[-1]) == {"stopped_by": "finished"}


def test_ctrl_c_ends_the_server_during_a_solve():
    with web_server() as (address, process), client_of(address) as client:
        with client.stream("POST", f"{upload(client, as_csv(endless_orders()))}/solve", json=ENDLESS) as answer:
            lines = answer.iter_lines()
            next(lines)
            process.send_signal(signal.SIGINT)
            assert json.loads(list(lines)[-1]) == {"stopped_by": "interrupt"}
        process.wait(60)


def test_a_port_in_use_is_explained(client):
    words = [BIN / "lotpack-web", "--no-browser", "--port", str(client.base_url.port)]
    ran = subprocess.run(words, capture_output=True, text=True, timeout=60)
    assert (ran.returncode, "--port" in ran.stderr) == (4, True)


ORDERS = [{"order": "a", "quantity": 6}, {"order": "b", "quantity": 6}]
FLEET = [{"vessel": "van", "capacity": 6, "cost": 2.5, "count": 1}]


def conform(client, pointer, value):
    """`pointer` leads from the server's own description to a schema."""
    description = client.get("/api/openapi.json").json()
    jsonschema.Draft202012Validator(description | {"$ref": pointer}).validate(value)


def described(client, route, request, status, **options):
    """The answer, which must be as the description says."""
    answer = client.post(route, json=request, **options)
    assert answer.status_code == status, answer.text
    response = client.get("/api/openapi.json").json()["paths"][route]["post"]["responses"][str(status)]
    place = response.get("$ref", f"#/paths/{route.replace('/', '~1')}/post/responses/{status}")
    conform(client, f"{place}/content/application~1json/schema", answer.json())
    return answer.json()


def test_solve_and_check_answer_as_they_are_described(client):
    request = {"orders": ORDERS, "vessels": FLEET, "settings": {"leave-rest": True}}
    solved = described(client, "/api/solve", request, 200)
    assert (solved["cost"], solved["open"], len(solved["plan"])) == (2.5, 6, 1)
    assert described(client, "/api/check", request | {"plan": solved["plan"]}, 200)["valid"]
    strict = {"orders": ORDERS, "settings": {"capacity": 6}, "plan": solved["plan"]}
    assert [fault["cause"] for fault in described(client, "/api/check", strict, 200)["faults"]] == ["wrong_total"]
    week = json.loads((CHECKOUT / "tests/data/saved/format-1.week.json").read_text())
    assert described(client, "/api/check", week, 200)["valid"]
    for each in (request, strict, week):
        conform(client, "#/components/schemas/Request", each)


def test_refusals_are_as_they_are_described(client):
    assert described(client, "/api/solve", {"orders": ORDERS}, 400)["error"]["flag"] == "capacity"
    assert described(client, "/api/solve", {"orders": ORDERS, "vessels": FLEET}, 422)["error"]["short"]
    described(client, "/api/check", {"orders": {"text": "x" * 10**6}}, 413)
    described(client, "/api/solve", {}, 403, headers={"Origin": "null"})
    for request in ({"orders": str(EXAMPLE)}, {"orders": ORDERS, "ordres": []}, {"orders": ORDERS, "format": 2}):
        described(client, "/api/solve", request, 400)
        with pytest.raises(jsonschema.ValidationError):
            conform(client, "#/components/schemas/Request", request)


def test_a_solve_for_a_program_counts_as_one_and_stops_when_it_leaves(client):
    endless = {"orders": endless_orders(), "settings": ENDLESS}
    quick = {"orders": ORDERS, "settings": {"capacity": 6}}
    with client.stream("POST", "/api/ask/replan", json=endless) as answer:
        lines = answer.iter_lines()
        key = json.loads(next(lines))["run"]
        described(client, "/api/solve", quick, 429)
        client.post(f"/api/runs/{key}/stop")
        assert json.loads(list(lines)[-1])["stopped_by"] == "interrupt"
    with pytest.raises(httpx.ReadTimeout):
        client.post("/api/solve", json=endless, timeout=0.5)
    for _ in range(300):
        if (another := client.post("/api/solve", json=quick)).status_code != 429:
            break
        time.sleep(0.1)
    assert another.json()["batches"] == 2
