export { Child, type ChildOptions } from './child';
export { createLog, logsJson, setLogMission } from './logging';
export { errorOf, loadRole, role, type RoleContext } from './role';
