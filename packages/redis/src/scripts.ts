// Everything that touches Redis is one of these Lua scripts, so each read is of one moment and each write whole.
import { applyBatch, atOwnVersion, FORMAT, prelude } from './lua.ts';

// A process that is cut off for longer than this may store its last batch twice.
const RECEIPT_MS = 7 * 24 * 3_600_000;

const unlessFenced = `
if redis.call('EXISTS', fence) == 1 then return redis.error_reply('MIGRATING a newer version is upgrading the data') end
`;

/** Makes the store if there is none. Output: the log's last entry, and 1 if no row was ever stored. */
export const OPEN = `${prelude}
if stored == 0 then
  redis.call('HSET', meta, 'format', ${FORMAT}, 'version', version, 'id', input.id)
  state[3] = input.id
  append('"unknown"')
elseif stored ~= version then
  return { 'version', tostring(stored) }
end
if prune() then return { 'again' } end
return ok({ start(), hasHeldRows and 0 or 1 })`;

/** Stores the first rows, unless there have been others. */
export const SEED = `${atOwnVersion}${applyBatch}${unlessFenced}
if hasHeldRows then return ok(0) end
apply(input.changes)
append(input.entry)
return ok(1)`;

/**
 * Holds off writers for `input.ms`, or with 0 lets them go on.
 * Output: the log's last entry, or 0 if another process holds them off and `input.force` is not set.
 */
export const FENCE = `${atOwnVersion}
local holder = redis.call('GET', fence)
if holder and holder ~= caller and not input.force then return ok(0) end
if input.ms > 0 then redis.call('SET', fence, caller, 'PX', input.ms) else redis.call('DEL', fence) end
return ok(head())`;

/** Stores a migration, unless the log has moved since its rows were read. Output: 1 if it was stored. */
export const MIGRATE = `${atOwnVersion}${applyBatch}
if head() ~= input.head then return ok(0) end
apply(input.changes)
redis.call('HSET', meta, 'version', input.version)
redis.call('DEL', fence)
append('"unknown"')
return ok(1)`;

/**
 * Stores a batch with its receipt, unless an attempt after `input.known` has been stored.
 * Output: 0 in that case. Otherwise the batch's log entry if its writer can skip to there, or else ''.
 */
export const WRITE = `${atOwnVersion}${applyBatch}${unlessFenced}
local last = redis.call('HGET', meta, 'receipt:' .. caller)
if last and cjson.decode(last).attempt > input.known then return ok(0) end
local current = head() == input.cursor
local exact = apply(input.changes, input.frees)
input.receipt.at = now
redis.call('HSET', meta, 'receipt:' .. caller, cjson.encode(input.receipt))
local id = append(input.entry)

-- Each new receipt pays for a look at some others, so that those of crashed processes cannot pile up.
if not last then
  local scan = redis.call('HSCAN', meta, redis.call('HGET', meta, 'sweep') or 0, 'MATCH', 'receipt:*', 'COUNT', 100)
  redis.call('HSET', meta, 'sweep', scan[1])
  for i = 1, #scan[2], 2 do
    if cjson.decode(scan[2][i + 1]).at < now - ${RECEIPT_MS} then redis.call('HDEL', meta, scan[2][i]) end
  end
end
prune()
return ok(current and exact and head() == id and id or '')`;

/** Output: the caller's receipt, or ''. */
export const RECEIPT = `${atOwnVersion}
return ok(redis.call('HGET', meta, 'receipt:' .. caller) or '')`;

/** Removes the caller's receipt, whatever version the data has by now. */
export const DROP_RECEIPT = `${prelude}
return ok(redis.call('HDEL', meta, 'receipt:' .. caller))`;

/** Output: the new cursor, then, unless the history is lost, the cleared collections and the changed rows. */
export const CHANGES = `${atOwnVersion}
if prune() then return { 'again' } end
local entries = redis.call('XRANGE', log, input.cursor, '+')
-- The cursor's own entry is gone if the log was trimmed, emptied or rolled back.
if not entries[1] or entries[1][1] ~= input.cursor then return ok({ start() }) end
local last = entries[#entries][1]
local cleared, rows, seen = {}, {}, {}
for i = 2, #entries do
  local entry = cjson.decode(entries[i][2][2])
  if entry == 'unknown' then return ok({ last }) end
  for _, touched in ipairs(entry) do
    local name, id = touched[1], touched[2]
    if not id then
      cleared[#cleared + 1] = name
    elseif not seen[member(name, id)] then
      if #rows >= input.most then return ok({ last }) end
      seen[member(name, id)] = true
      rows[#rows + 1] = readRow(name, id)
    end
  end
end
return ok({ last, cleared, rows })`;

/** Output: each collection's name and size. */
export const COLLECTIONS = `${atOwnVersion}
local sizes = {}
for i, name in ipairs(redis.call('SMEMBERS', names)) do sizes[i] = { name, redis.call('ZCARD', indexKey(name)) } end
return ok(sizes)`;

/** Output: the rows with `input.ids`. */
export const GET = `${atOwnVersion}
local rows = {}
for i, id in ipairs(input.ids) do rows[i] = readRow(input.name, id) end
return ok(rows)`;

/** Output: the scan's next cursor, and some rows. */
export const SCAN = `${atOwnVersion}
local scan = redis.call('ZSCAN', indexKey(input.name), input.cursor, 'COUNT', input.count)
local rows = {}
for i = 1, #scan[2], 2 do rows[#rows + 1] = readRow(input.name, scan[2][i]) end
return ok({ scan[1], rows })`;

/** Output: the row written longest ago, in a list that is empty if there is none. */
export const OLDEST = `${atOwnVersion}
local id = redis.call('ZRANGE', indexKey(input.name), 0, 0)[1]
return ok({ id and readRow(input.name, id) })`;

/** Output: the ids of the `input.count` rows written last. */
export const RECENT = `${atOwnVersion}
return ok(redis.call('ZREVRANGE', indexKey(input.name), 0, input.count - 1))`;
