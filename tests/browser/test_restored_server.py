from contextlib import closing

from tests.browser.phone import HANDSET, Phone
from tests.browser.project import RC, Project
from tests.server import Server


def correct(phone, door):
    phone.open_listed(f"İğde Sokak {door}")
    phone.change("soft_storey", "yes")
    phone.save()


def test_a_phone_gives_a_restored_server_what_came_after_the_backup(new_page, home, tmp_path):
    def standing():
        return sorted(
            (s["answers"]["door_number"], s["score"]["pp"], len(project.revisions(s["id"])))
            for s in project.surveys()
        )

    def fail(route):
        route.fulfill(status=500, json={"code": "server_fault", "message": "!"})

    with Server(home) as server, closing(server.administrator()) as admin:
        project = Project(admin)
        phone = Phone(new_page(**HANDSET, service_workers="block"), server.url).enrol(project)
        phone.is_hurried = True
        for door in "1234":
            phone.go_to("Home")
            phone.survey(RC, street="İğde Sokak", door_number=door)
            if door == "1":
                phone.send_all()
                server.run("backup", tmp_path / "backup.zip")
        correct(phone, 3)
        phone.send_all()
        phone.page.context.set_offline(True)
        correct(phone, 4)
        server.run("restore", tmp_path / "backup.zip", "--replace")
        assert standing() == [("1", 70, 1)]

        # The edit still waits when the phone learns of the restore.
        phone.page.route("**/sync", fail)
        phone.page.context.set_offline(False)
        phone.send()
        assert sum("isResent" in entry for entry in phone.stored("outbox")) == 2  # Doors 2 and 3.
        phone.page.unroute("**/sync")
        phone.send_all()
        # Table A.1 gives 70, and Table A.4 takes 30 for a soft storey.
        assert standing() == [("1", 70, 1), ("2", 70, 1), ("3", 40, 1), ("4", 40, 2)]
        correct(phone, 2)
        phone.send_all()
        assert standing()[1] == ("2", 40, 2)


def test_an_unsent_edit_outlasts_a_move_to_another_project_and_back(phone, project, admin, network):
    """The other project lacks the survey, as a restored server would."""
    phone.is_hurried = True
    phone.survey(RC, street="İğde Sokak", door_number="1")
    phone.send_all()
    network.spoil("dropped", "/sync")
    correct(phone, 1)
    other = Project(admin)
    for joined in (other, project):
        phone.move_unsent_work(joined)
        network.restore()
        phone.send()
    phone.sees("Nothing waits to be sent")
    assert ([s["score"]["pp"] for s in project.surveys()], other.surveys()) == ([40], [])
