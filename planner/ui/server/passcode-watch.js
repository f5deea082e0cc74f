// A restarted planner has a new passcode, and Streamlit would only say "status 401".
// Reloading brings the page that asks for it.
const SECONDS_BETWEEN_LOOKS = 3;

export default () => {
  const timer = setInterval(async () => {
    const answer = await fetch("/_stcore/health").catch(() => null);
    if (answer?.status === 401) location.reload();
  }, SECONDS_BETWEEN_LOOKS * 1000);
  return () => clearInterval(timer);
};
