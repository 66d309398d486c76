// Loaded into a process with --import, it prints the process's peak memory in MiB as it ends.
process.on("exit", () => console.error(`peak ${process.resourceUsage().maxRSS / 1024}`));
