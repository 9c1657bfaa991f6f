import { test } from 'vitest';
import { scratchFolder } from '../support/command.js';
import { linkPackage } from '../support/linked-package.js';
import { followScoreAnApp } from '../support/readme.js';

// test/stack/install/ runs the rest of the README's commands, which need the registry.
test("the README's app, scored with its commands, prints what it shows", () =>
  followScoreAnApp(linkPackage(scratchFolder({ 'package.json': '{}' }))));
