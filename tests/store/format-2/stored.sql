-- A database of format 2, as sqlite3 dumps it. It stands for what users have stored: never edit it.
PRAGMA application_id = 1414811724;
PRAGMA user_version = 2;
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE plan (
     id INTEGER PRIMARY KEY CHECK (id = 1),
     stored_at TEXT NOT NULL,
     content TEXT NOT NULL
   ) STRICT;
INSERT INTO "plan" VALUES(1,'2026-12-23T07:12:12.213Z','{"name":"stored","problem":"bttp","instances":[{"name":"four","hash":"e1563ecca5e768f17c949922873417bc96841d5be58ec0363b9233f0334f2314","cities":4,"items":3,"features":{"itemsPerCity":1,"knapsack":null,"capacityCategory":null},"frontTerms":{"maxSolutions":100},"bestKnown":null,"tours":"built","source":{"path":"/study/four.ttp"},"tourPath":null,"tourHash":"db97564d64a559c07ff478cdcc12162e"},{"name":"scaled","hash":"e1563ecca5e768f17c949922873417bc96841d5be58ec0363b9233f0334f2314","cities":4,"items":3,"features":{"itemsPerCity":1,"knapsack":null,"capacityCategory":null},"frontTerms":{"idealTime":14,"idealProfit":100,"nadirTime":28,"maxSolutions":2},"bestKnown":null,"tours":"built","source":{"path":"/study/four.ttp"},"tourPath":null,"tourHash":"db97564d64a559c07ff478cdcc12162e"}],"settings":[{"label":"each-item","algorithm":"each-item","params":{},"entry":"each-item","swept":[],"needsTour":false,"deterministic":false,"stopsEarly":false,"hash":"6c44ae81c47b71e40d9b32d67427f123","points":[]},{"label":"copy","algorithm":"sh","params":{},"entry":"copy","swept":[],"needsTour":false,"deterministic":false,"stopsEarly":false,"hash":"ea6d09593cbc2274bdd9af2c46dd5df8","points":[]}],"budgets":[{"timeLimitSeconds":20,"maxEvaluations":null}],"seeds":[1],"workers":2,"configStamp":{"content":"bf1c71cd910e483966bec5c3912496ab","solverFiles":{"./each-item.mjs":"9c066588867b363d033373fd93ccd26b"}}}');
CREATE TABLE machines (
     id TEXT PRIMARY KEY,
     version TEXT NOT NULL,
     node TEXT NOT NULL,
     cpu TEXT NOT NULL,
     host TEXT NOT NULL,
     workers INTEGER NOT NULL
   , cores INTEGER) STRICT;
INSERT INTO machines VALUES('7abc59460481d862a0d3ff77449706f8','0.1.1','v20.20.2','Intel(R) Xeon(R) Processor @ 2.00GHz','vm',2,2);
CREATE TABLE tours (
     id TEXT PRIMARY KEY,
     cities BLOB NOT NULL
   ) STRICT;
CREATE TABLE runs (
     key TEXT PRIMARY KEY,
     instance_hash TEXT NOT NULL,
     tour_id TEXT,
     setting_hash TEXT NOT NULL,
     time_limit_seconds REAL,
     max_evaluations INTEGER,
     seed INTEGER NOT NULL,
     status TEXT NOT NULL CHECK (status IN ('done', 'failed', 'timeout')),
     objective REAL CHECK ((objective IS NOT NULL) = (status = 'done')),
     elapsed_seconds REAL NOT NULL,
     evaluations INTEGER NOT NULL,
     disturbance TEXT,
     lost_seconds REAL NOT NULL,
     machine_id TEXT NOT NULL,
     finished_at TEXT NOT NULL,
     instance TEXT NOT NULL,
     algorithm TEXT NOT NULL,
     params TEXT NOT NULL,
     error TEXT,
     trace BLOB,
     picked BLOB,
     tour BLOB
   , bound REAL, front_points BLOB, front_solutions BLOB) STRICT;
INSERT INTO runs VALUES('c098ddeec3751b2bbd7391ad3487c767','b46006b30a702f129bd176fbbc8f2719',NULL,'ea6d09593cbc2274bdd9af2c46dd5df8',20.0,NULL,1,'done',0.22846971013019931606,0.0082173000000002500986,0,NULL,0.0,'7abc59460481d862a0d3ff77449706f8','2026-12-23T07:12:12.896Z','four','sh','{}',NULL,X'5a6417563bd4803f0000000000000000176291d67e3ecd3f',NULL,NULL,NULL,X'0000000000002c400000000000000000abaaaaaaaaaa32400000000000805140',X'63646060606260606066800226740c00');
INSERT INTO runs VALUES('0a6ecc15f1987c7b4140c1be80ef3752','5f0381b1534472f9119a3eaf5e7fc6ea',NULL,'6c44ae81c47b71e40d9b32d67427f123',20.0,NULL,1,'failed',NULL,0.00022082699999998568014,0,NULL,0.0,'7abc59460481d862a0d3ff77449706f8','2026-12-23T07:12:13.831Z','scaled','each-item','{}','invalid solution: the front has 3 solutions, over the limit of 2',NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO runs VALUES('c389aba0aa0c3de4ccee1eb38d8174a3','5f0381b1534472f9119a3eaf5e7fc6ea',NULL,'ea6d09593cbc2274bdd9af2c46dd5df8',20.0,NULL,1,'done',0.46666666666666661855,0.051670354999999744405,0,NULL,0.0,'7abc59460481d862a0d3ff77449706f8','2026-12-23T07:12:13.949Z','scaled','sh','{}',NULL,X'83a0cb698974aa3f0000000000000000dddddddddddddd3f',NULL,NULL,NULL,X'0000000000002c400000000000000000abaaaaaaaaaa32400000000000805140',X'63646060606260606066800226740c00');
INSERT INTO runs VALUES('3f59b1709fe78a6cbcbf4e3f5411742e','b46006b30a702f129bd176fbbc8f2719',NULL,'6c44ae81c47b71e40d9b32d67427f123',20.0,NULL,1,'done',0.24105151989823192515,0.00030068999999991775917,0,NULL,0.0,'7abc59460481d862a0d3ff77449706f8','2026-12-23T07:12:13.995Z','four','each-item','{}',NULL,X'a01a5bb7bdb4333f000000000000000088974eb5c6dace3f',NULL,NULL,NULL,X'6edbb66ddbb632400000000000004940abaaaaaaaaaa3240000000000080514000000000000032400000000000004440',X'636460606062606060668000460634c08c2ec00600');
COMMIT;
