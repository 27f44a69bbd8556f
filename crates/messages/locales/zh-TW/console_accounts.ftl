sign_in_title = 登入
sign_in_button = 登入
sign_in_password = 密碼
sign_in_demo = 這是示範模式。請開啟 `badgewire demo` 顯示的連結。
sign_in_no_admin = 目前還沒有管理員。請在安裝 Badgewire 的電腦上重新啟動程式，並開啟它顯示的連結。也可以用 `badgewire accounts add NAME --role admin` 指令取得連結。
sign_in_lost_password = 忘記密碼了嗎？請洽管理員，或在安裝 Badgewire 的電腦上重新啟動程式，再選擇「我忘記密碼了」。也可以使用 `badgewire accounts reset NAME` 指令。
sign_out_button = 登出
sign_out_done = 您已登出。

welcome_title = 歡迎
welcome_user = 請設定密碼。您的登入名稱是「{ $name }」。
welcome_first_admin = 請為這個場所建立管理員帳號。同事的帳號可以之後再新增。
welcome_your_name = 您的登入名稱
welcome_button_save = 儲存並登入
welcome_button_admin = 建立管理員
welcome_password_saved = 您的密碼已儲存。
password_hint = 至少 { $count } 個字元。把幾個不相關的詞組合起來，就是不錯的密碼。
password_repeat = 再輸入一次密碼

own_role_viewer = 您是檢視者，可以查看，但不能做任何變更。
own_role_operator = 您是操作員，可以管理人員、票券和門。
own_role_admin = 您是管理員，可以使用所有功能。
theme_title = 外觀
theme_of_device = 跟隨系統
theme_light = 淺色
theme_dark = 深色
own_password_title = 變更您的密碼
own_password_current = 目前的密碼
own_password_new = 新密碼
own_password_button = 變更密碼
own_password_changed = 密碼已變更，您在其他地方都已登出。

role_label = 角色
role_viewer = 檢視者
role_operator = 操作員
role_admin = 管理員
role_hint = 檢視者只能查看。操作員還能管理人員、票券和門。管理員還能設定規則、匯入檔案，以及建立帳號和權杖。

users_you = 您
users_no_password = 尚未設定密碼
users_role_of = 「{ $name }」的角色
users_set_role = 設定
users_set_role_what = 「{ $name }」的角色
users_role_is_set = 「{ $name }」的角色已設為{ $role ->
        [viewer] 檢視者
        [cashier] 收費員
        [operator] 操作員
        [admin] 管理員
       *[other] { $role }
    }。
users_new_link = 產生新連結
users_new_link_question = 要為「{ $name }」產生新連結嗎？
users_new_link_effect = 對方原本的密碼會失效，必須開啟連結來設定新密碼。
users_send_link = 請把這個連結傳給「{ $name }」，讓對方開啟並設定密碼。連結只能使用一次，{ $days } 天內有效。
users_remove_question = 要移除帳號「{ $name }」嗎？
users_remove_effect = 這位使用者會立即被登出。
users_removed = 已移除帳號「{ $name }」。
users_form_title = 新增使用者
users_button_add = 新增並產生連結

tokens_empty = 沒有權杖
tokens_empty_advice = 權杖可以讓其他程式（例如薪資系統）使用 API。請在下方建立。
tokens_made = 建立日期
tokens_button_revoke = 撤銷
tokens_revoke_question = 要撤銷權杖「{ $name }」嗎？
tokens_revoke_effect = 使用這個權杖的程式會立即失去存取權限。
tokens_revoked = 已撤銷權杖「{ $name }」。
tokens_form_title = 建立權杖
tokens_button_make = 建立權杖
tokens_copy_now = 請立即複製權杖「{ $name }」，之後就無法再顯示。
