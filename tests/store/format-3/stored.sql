-- A database of format 3, as sqlite3 dumps it. It stands for what users have stored: never edit it.
PRAGMA application_id = 1414811724;
PRAGMA user_version = 3;
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE plan (
     id INTEGER PRIMARY KEY CHECK (id = 1),
     stored_at TEXT NOT NULL,
     content TEXT NOT NULL
   ) STRICT;
INSERT INTO "plan" VALUES(1,'2026-12-24T20:25:05.063Z','{"name":"stored","problem":"ttp","instances":[{"name":"four","hash":"e1563ecca5e768f17c949922873417bc96841d5be58ec0363b9233f0334f2314","citiesHash":"db97564d64a559c07ff478cdcc12162e","cities":4,"items":3,"features":{"itemsPerCity":1,"knapsack":null,"capacityCategory":null},"bestKnown":null,"tours":"built","source":{"path":"/study/four.ttp"},"tourPath":null,"tourHash":"db97564d64a559c07ff478cdcc12162e"}],"settings":[{"label":"counting","algorithm":"counting","params":{"pack":true},"entry":"counting","swept":[],"needsTour":false,"deterministic":false,"stopsEarly":false,"evaluationUnit":"a call of budget.spend","hash":"e00c99d73187062f95081a3e0f3ecabf","ablations":[{"name":"counting","full":true}],"points":[],"formerHash":"42ee1636e28411205bd48214306be75d"},{"label":"counting pack=false","algorithm":"counting","params":{"pack":false},"entry":"counting","swept":[],"needsTour":false,"deterministic":false,"stopsEarly":false,"evaluationUnit":"a call of budget.spend","hash":"845670fe35d72a5525cd9eefbb715255","ablations":[{"name":"counting","full":false}],"points":[],"formerHash":"8e4ca6e974a4a222d8328d65bc4badd5"},{"label":"program last=4","algorithm":"sh","params":{"last":4},"entry":"program","swept":["last"],"needsTour":false,"deterministic":false,"stopsEarly":false,"evaluationUnit":null,"unseeded":true,"hash":"e4d333d563407262bbd8cebd31cb3dda","points":[{"entry":"program","values":{"last":4}}]},{"label":"program last=3","algorithm":"sh","params":{"last":3},"entry":"program","swept":["last"],"needsTour":false,"deterministic":false,"stopsEarly":false,"evaluationUnit":null,"unseeded":true,"hash":"421df70c35a63ffcb5d40bf2f815ef81","points":[{"entry":"program","values":{"last":3}}]}],"budgets":[{"timeLimitSeconds":20,"maxEvaluations":null}],"seeds":[1],"workers":1,"configStamp":{"content":"3798ae6daba770e3c3e11728d1b9aa29","solverFiles":{"./counting.ts":"1f19a04e3cad0a2f3dee6cf764be7f61","./program.sh":"6703f869e1cd2dba509103c27db2ff83"}}}');
CREATE TABLE machines (
     id TEXT PRIMARY KEY,
     version TEXT NOT NULL,
     node TEXT NOT NULL,
     cpu TEXT NOT NULL,
     host TEXT NOT NULL,
     workers INTEGER NOT NULL
   , cores INTEGER, os TEXT, memory_bytes INTEGER) STRICT;
INSERT INTO machines VALUES('68593b900ec426b05b921555d3067588','0.2.0','v20.20.2','AMD EPYC','vm',1,2,'Linux 7.3.0-fc-v793 x64',25273532416);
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
   , bound REAL, front_points BLOB, front_solutions BLOB, error_code TEXT, metrics TEXT, parts TEXT, command_line TEXT, refused TEXT) STRICT;
INSERT INTO runs VALUES('517cbb3c323d5b40a474c701e620da1d','e1563ecca5e768f17c949922873417bc96841d5be58ec0363b9233f0334f2314',NULL,'42ee1636e28411205bd48214306be75d',20.0,NULL,1,'done',44.999999999999985788,0.00012101099999995313261,0,NULL,0.0,'68593b900ec426b05b921555d3067588','2026-12-24T20:25:01.170Z','four','counting','{"pack":true}',NULL,X'48e15a26e9b81f3f0000000000000000feffffffff7f4640',X'06',X'020000010002000300',NULL,NULL,NULL,NULL,'{"restarts":3}',NULL,NULL,NULL);
INSERT INTO runs VALUES('f089eead80fcf22ab0ce92265cfef987','e1563ecca5e768f17c949922873417bc96841d5be58ec0363b9233f0334f2314',NULL,'8e4ca6e974a4a222d8328d65bc4badd5',20.0,NULL,1,'done',-17.5,0.00016979300000002694797,0,NULL,0.00016979300000002694797,'68593b900ec426b05b921555d3067588','2026-12-24T20:25:02.025Z','four','counting','{"pack":false}',NULL,X'ae47a1c34e41263f000000000000000000000000008031c0',X'00',X'020000010002000300',NULL,NULL,NULL,NULL,'{"restarts":3}',NULL,NULL,NULL);
INSERT INTO runs VALUES('9214134c99935279ed4c157e6f72068c','e1563ecca5e768f17c949922873417bc96841d5be58ec0363b9233f0334f2314',NULL,'e4d333d563407262bbd8cebd31cb3dda',20.0,NULL,1,'done',17.5,0.00073832099999981439224,0,NULL,0.0,'68593b900ec426b05b921555d3067588','2026-12-24T20:25:02.106Z','four','sh','{"last":4}',NULL,X'cff743467c31483f00000000000000000000000000803140',X'04',X'020000010002000300',NULL,NULL,NULL,NULL,'{"nodes":12.5}',NULL,NULL,NULL);
INSERT INTO runs VALUES('e42739ff894097c14c48b9226444210e','e1563ecca5e768f17c949922873417bc96841d5be58ec0363b9233f0334f2314',NULL,'421df70c35a63ffcb5d40bf2f815ef81',20.0,NULL,1,'failed',NULL,0.004764235999999982471,0,NULL,0.0,'68593b900ec426b05b921555d3067588','2026-12-24T20:25:02.140Z','four','sh','{"last":3}','the command left an invalid solution: solution.txt, line 1: the tour visits city 3 twice and never city 4',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,'["sh","/study/program.sh","/tmp/thieflab-3cWK3A/solution.txt","/tmp/thieflab-3cWK3A/metrics.json","3"]',replace('[1,2,3,3]\n[3]\n','\n',char(10)));
CREATE TABLE kept (
     hash TEXT NOT NULL,
     older_hash TEXT NOT NULL,
     PRIMARY KEY (hash, older_hash)
   ) STRICT;
INSERT INTO kept VALUES('e00c99d73187062f95081a3e0f3ecabf','42ee1636e28411205bd48214306be75d');
INSERT INTO kept VALUES('845670fe35d72a5525cd9eefbb715255','8e4ca6e974a4a222d8328d65bc4badd5');
COMMIT;
