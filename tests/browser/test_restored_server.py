from contextlib import closing

from tests.browser.phone import HANDSET, Phone
from tests.browser.project import RC, Project
from tests.server import Server


def test_a_phone_gives_a_restored_server_what_came_after_the_backup(new_page, home, tmp_path):
    def standing():
        return sorted(
            (s["answers"]["door_number"], s["score"]["pp"], len(project.revisions(s["id"])))
            for s in project.surveys()
        )

    def correct(door):
        phone.open_listed(f"İğde Sokak {door}")
        phone.change("soft_storey", "yes")
        phone.save()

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
        correct(3)
        phone.send_all()
        phone.page.context.set_offline(True)
        correct(4)
        server.run("restore", tmp_path / "backup.zip", "--replace")
        assert standing() == [("1", 70, 1)]

        phone.page.context.set_offline(False)
        phone.send_all()
        # Table A.1 gives 70, and Table A.4 takes 30 for a soft storey.
        assert standing() == [("1", 70, 1), ("2", 70, 1), ("3", 40, 1), ("4", 40, 1)]
        correct(2)
        phone.send_all()
        assert standing()[1] == ("2", 40, 2)
