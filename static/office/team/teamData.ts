import { api, inProject, unwrap } from "../../shared/api";
import type { Schemas } from "../../shared/model";
import { byName } from "../lists/LongList";

export type Member = Schemas["Member"];
export type Area = Schemas["AreaProgress"];
export type Role = Member["role"];
export type TeamData = Awaited<ReturnType<typeof loadTeam>>;

export interface TeamProps {
  team: TeamData;
  onChanged: () => void;
}

export const ROLES: Role[] = ["surveyor", "reviewer", "viewer", "manager"];

export const maySurvey = ({ role, is_removed, is_disabled }: Member) =>
  role !== "viewer" && !is_removed && !is_disabled;

export const ofMember = (project_id: number, member_id: number) => ({
  params: { path: { project_id, member_id } },
});

export async function loadTeam({ id, rights }: Schemas["Project"]) {
  const mayManage = rights.includes("manage");
  const everyPhone = { params: { path: { project_id: id }, query: { limit: 5000 } } };
  const [{ members, areas }, phones] = await Promise.all([
    unwrap(api.GET("/api/v1/projects/{project_id}/team", inProject(id))),
    mayManage ? unwrap(api.GET("/api/v1/projects/{project_id}/phones", everyPhone)) : undefined,
  ]);
  members.sort((a, b) => Number(a.is_removed) - Number(b.is_removed) || byName(a.name, b.name));
  areas.sort((a, b) => byName(a.district ?? "", b.district ?? "") || byName(a.name, b.name));
  const areaById = new Map(areas.map((area) => [area.area_id, area]));
  const assignees = new Map(areas.map(({ area_id }) => [area_id, [] as Member[]]));
  for (const member of members) for (const areaId of member.area_ids) assignees.get(areaId)?.push(member);
  return {
    projectId: id,
    mayManage,
    members,
    areas,
    phones: phones?.items ?? [],
    areasOf: ({ area_ids }: Member) => area_ids.flatMap((areaId) => areaById.get(areaId) ?? []),
    assigneesOf: ({ area_id }: Area) => assignees.get(area_id) ?? [],
  };
}

export function changeAreas(projectId: number, memberId: number, body: Schemas["AreaChanges"]) {
  return unwrap(
    api.PATCH("/api/v1/projects/{project_id}/members/{member_id}/areas", {
      ...ofMember(projectId, memberId),
      body,
    }),
  );
}
