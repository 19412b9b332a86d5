import { defineConfig } from 'vite';
import { fromSource } from '../../vitest.shared.ts';

export default defineConfig({ ...fromSource, logLevel: 'error' });
