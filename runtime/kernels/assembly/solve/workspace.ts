// One model's sizes and arrays. runtime/solve/workspace.ts sets them once, and describes each.

export let variableCount: i32;
export let shockCount: i32;
export let stateCount: i32;
export let forwardCount: i32;
export let staticCount: i32;
export let entryCount: i32;
export let lagRank: i32;
export let exogenousRank: i32;
export let leadRank: i32;
export let leftCount: i32;
export let rightLagCount: i32;
export let rightCount: i32;
export let pencilStride: i32;

export let entries: usize;
export let states: usize;
export let forward: usize;
export let positions: usize;
export let pencilColumns: usize;
export let leftFactors: usize;
export let rightFactors: usize;

export let jacobian: usize;
export let balanced: usize;
export let rowScales: usize;
export let columnScales: usize;
export let rule: usize;
export let transition: usize;
export let impact: usize;
export let pencilS: usize;
export let pencilT: usize;
export let pencilZ: usize;
export let roots: usize;
export let scratch: usize;
