// Streamlit can set neither the page's language, which screen readers go by, nor a cookie.
export default ({ data }) => {
  document.documentElement.lang = data.code;
  if (data.cookie) document.cookie = `${data.cookie}; path=/; samesite=lax`;
};
