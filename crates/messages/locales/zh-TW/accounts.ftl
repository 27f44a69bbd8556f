first_admin_created = 已建立帳號「{ $name }」，作為第一位管理員
password_length = 密碼必須是 { $least } 到 { $most } 個字元
    .hint = 把幾個不相關的詞組合起來，就是不錯的密碼
cannot_hash = 無法計算密碼的雜湊值：{ $error }
account_exists = 帳號「{ $name }」已存在
    .hint = 請換一個名稱
link_expired = 這個連結已經用過或已過期
    .hint = 請向管理員索取新連結，或執行 `badgewire accounts reset NAME`
account_created = 已建立帳號「{ $name }」，角色為{ $role ->
        [viewer] 檢視者
        [cashier] 收費員
        [operator] 操作員
        [admin] 管理員
       *[other] { $role }
    }
last_admin = 「{ $name }」是唯一能登入的管理員
    .hint = 請先把其他人設為管理員，並等對方設好密碼
password_reset = 已重設帳號「{ $name }」的密碼
link_changed = 這個頁面開啟之後，「{ $name }」的連結已經變更
    .hint = 請重新整理頁面，再產生新連結
role_changed = 帳號「{ $name }」的角色已設為{ $role ->
        [viewer] 檢視者
        [cashier] 收費員
        [operator] 操作員
        [admin] 管理員
       *[other] { $role }
    }
account_removed = 已移除帳號「{ $name }」
password_changed = 帳號「{ $name }」已設定新密碼
token_created = 已建立權杖「{ $name }」，角色為{ $role ->
        [viewer] 檢視者
        [cashier] 收費員
        [operator] 操作員
        [admin] 管理員
       *[other] { $role }
    }
token_exists = 權杖「{ $name }」已存在
    .hint = 請撤銷它，或換一個名稱
token_revoked = 已撤銷權杖「{ $name }」
not_your_password = 這不是您的密碼
wrong_name_or_password = 名稱或密碼錯誤
