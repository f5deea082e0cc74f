// What Streamlit cannot set: the language that screen readers go by, its own link, and a cookie.
export default ({ data }) => {
  document.documentElement.lang = data.code;
  const skipLink = document.querySelector('a[href="#stMain"]');
  if (skipLink?.firstChild) skipLink.firstChild.textContent = data.skip;
  if (data.cookie) document.cookie = `${data.cookie}; path=/; samesite=lax`;
};
