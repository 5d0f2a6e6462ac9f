import { installIdlePatches } from './idle-patches';

installIdlePatches();
