export { Child, type ChildOptions } from './child';
export { errorOf, loadRole, role, type RoleContext } from './role';
