// `npm run report -- <source> [flags]` is `thieflab report`. With no arguments it reports on the quickstart.
const given = process.argv.splice(2);
process.argv.push('report', ...(given.length > 0 ? given : ['configs/quickstart.json']));
await import('../src/cli/main.js');
